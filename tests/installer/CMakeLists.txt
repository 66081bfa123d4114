# A comma in the list of sanitizers would split the generator expression below.
string(LENGTH "${LEEWAY_SANITIZERS}" sanitized)
add_test(NAME installer.outside_program
  COMMAND ${CMAKE_COMMAND} -DLEEWAY_BUILD=${PROJECT_BINARY_DIR} -DWORK=${CMAKE_CURRENT_BINARY_DIR}/outside
          -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
          -DFLAGS=$<$<BOOL:${sanitized}>:-fsanitize=${LEEWAY_SANITIZERS}>
          -P ${CMAKE_CURRENT_SOURCE_DIR}/BuildOutside.cmake)

# Never built here; it gives the linter and editors the file's flags.
add_library(outside_program OBJECT EXCLUDE_FROM_ALL outside/main.cpp outside/written_for_1_0.cpp)
target_link_libraries(outside_program PRIVATE Leeway::core)
