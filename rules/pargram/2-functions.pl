% (ii) The families of functions that each grammar extends with names of its own.

family(Expression, Function) ::
    qp(Own, [F, D]), {regex_match(Own, Expression)}, -function(Own, _), +tt_tree(D, _)
    ==> qp(Function, [F, D]).

family('obl.+', obl).       % OBL-INSTR, OBLloc
family('obj.+', obj_th).    % OBJ2, OBJgen
