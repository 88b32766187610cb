% For the results of `check`, which are not empty here.
sujb(X, Y), unheard_of(X)  ==> sb(X, Y).
