leeway_sources(leeway_core
  curve.cpp delay_model.cpp empirical_law.cpp family_fit.cpp history_fit.cpp kaplan_meier.cpp likelihood.cpp
  sample.cpp turnbull.cpp)
