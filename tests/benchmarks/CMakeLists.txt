add_subdirectory(statistics)
if(LEEWAY_WINDOW)
  add_subdirectory(views)
endif()
