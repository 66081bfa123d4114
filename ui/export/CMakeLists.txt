leeway_sources(leeway_ui export.cpp figures.cpp picture_file.cpp report.cpp report_pages.cpp results.cpp)
