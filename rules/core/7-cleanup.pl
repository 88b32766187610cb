% (vii) All but the target predicates are deleted.

qp(Predicate, _), -target(Predicate)  ==> 0.
