"""Sets of readings where the choices are the shared nodes of a chart, and none is reached twice."""
