leeway_sources(leeway_ui timeline.cpp timeline_painter.cpp timeline_view.cpp)
