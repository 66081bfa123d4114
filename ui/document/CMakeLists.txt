leeway_sources(leeway_ui
  day_controls.cpp document.cpp fleet_edits.cpp typed_cells.cpp fitted_history.cpp loading.cpp plan_simulator.cpp planner.cpp progress_edits.cpp import_memory.cpp inputs.cpp recovery.cpp spool.cpp
  steering.cpp stop_edits.cpp worker.cpp)
