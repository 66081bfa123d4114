leeway_sources(leeway_ui driver_sheet.cpp export.cpp figures.cpp picture_file.cpp report.cpp report_pages.cpp results.cpp)
