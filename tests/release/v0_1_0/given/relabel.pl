ti_edge(P, 'OA', D)  ==> ti_edge(P, 'OBJ', D).
