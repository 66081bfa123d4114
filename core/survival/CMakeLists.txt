leeway_sources(leeway_core
  backtest.cpp correlation.cpp curve.cpp delay_model.cpp effects.cpp empirical_law.cpp family_fit.cpp forecast.cpp
  free_law.cpp history_fit.cpp kaplan_meier.cpp leg_forecasts.cpp likelihood.cpp pooled_fit.cpp pooled_regression.cpp
  sample.cpp trips.cpp turnbull.cpp)
