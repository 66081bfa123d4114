leeway_sources(leeway_core atomic_file.cpp comparison_table.cpp csv_writer.cpp file_system.cpp files.cpp law_spec.cpp
               load_source.cpp missing_options.cpp other_files.cpp preview.cpp routes_csv.cpp wording.cpp)
add_subdirectory(text)
add_subdirectory(readers)
add_subdirectory(json)
leeway_sources(leeway_core stop_columns.cpp)
