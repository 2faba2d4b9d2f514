# The SAT solvers that are linked into the core layer.

euf_ldc_require(cadical cadical ccadical.h libcadical-dev)
target_link_libraries(euf_ldc_core PUBLIC euf_ldc_cadical)
