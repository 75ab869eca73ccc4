# The search's local solver. Its LP solver, CLP, is loaded at run time.
LDLIBS += -lnlopt
