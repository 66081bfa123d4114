leeway_sources(leeway_ui
  document.cpp fitted_history.cpp loading.cpp outlooks.cpp planner.cpp problem.cpp recovery.cpp renumbering.cpp
  stop_edits.cpp worker.cpp)
