leeway_sources(leeway_core document.cpp geojson.cpp instance_json.cpp locks_json.cpp plan_json.cpp progress_json.cpp
               project_reader.cpp project_writer.cpp roads_json.cpp settings_json.cpp)
