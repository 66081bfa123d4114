leeway_sources(leeway_core compare.cpp evaluate.cpp explanations.cpp explore.cpp planner.cpp simulated_days.cpp
               solve.cpp stored_plans.cpp sweeper.cpp unmet.cpp violations.cpp)
