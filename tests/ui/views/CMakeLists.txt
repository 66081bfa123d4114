leeway_tests(view_tests
  chart_view_test.cpp
  charts_test.cpp
  export_test.cpp
  main.cpp
  map_geometry_test.cpp
  map_view_test.cpp
  playback_test.cpp
  samples.cpp
  style_test.cpp)
target_link_libraries(view_tests PRIVATE leeway_ui)
