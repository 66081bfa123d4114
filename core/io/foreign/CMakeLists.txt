leeway_sources(leeway_core geojson_points.cpp json_kind.cpp osrm_table.cpp vroom_limits.cpp vroom_places.cpp
               vroom_problem.cpp vroom_solution.cpp)
