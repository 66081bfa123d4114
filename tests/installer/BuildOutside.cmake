# Installs the library under WORK, then builds and runs a project that knows nothing of this source tree or of Qt.

function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE ${WORK})
run(${CMAKE_COMMAND} --install ${LEEWAY_BUILD} --component library --prefix ${WORK}/prefix)
run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/outside -B ${WORK}/build -G ${GENERATOR} --no-warn-unused-cli
    -DCMAKE_PREFIX_PATH=${WORK}/prefix -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_CXX_FLAGS=${FLAGS}
    -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON)
run(${CMAKE_COMMAND} --build ${WORK}/build)
run(${WORK}/build/outside)
run(${WORK}/build/written_for_1_0 ${WORK})

# Code of these libraries is compiled into what was installed. The notices come from Debian's packages.
if(EXISTS /usr/share/doc/libcli11-dev/copyright)
  file(READ ${WORK}/prefix/share/doc/leeway/third-party-notices.txt notices)
  foreach(words "Boost Software License" "University of Cincinnati" "Guennebaud" "Zverovich" "Google LLC"
                "Borgerding" "Marius Muja" "Niels Lohmann" "Redistribution and use" "Permission is hereby granted")
    if(NOT notices MATCHES "${words}")
      message(FATAL_ERROR "The installed notices lack \"${words}\"")
    endif()
  endforeach()
endif()
