add_subdirectory(views)
add_subdirectory(window)
