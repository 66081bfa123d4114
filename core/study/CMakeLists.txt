leeway_sources(leeway_core outlook.cpp)
leeway_sources(leeway_core compare.cpp evaluate.cpp explanations.cpp explore.cpp planner.cpp solve.cpp sweeper.cpp unmet.cpp)
