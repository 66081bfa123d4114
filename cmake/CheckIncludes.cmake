# cmake -D ROOT=<source folder> -P CheckIncludes.cmake: fails if ui or app includes a private header of the core.
file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/ui/*.h ${ROOT}/ui/*.cpp ${ROOT}/app/*.h ${ROOT}/app/*.cpp)
foreach(file ${files})
  file(STRINGS ${ROOT}/${file} lines REGEX "^ *# *include *[\"<]([^\">]*/)?core/")
  if(lines)
    message(SEND_ERROR "${file}: ${lines}\nThe programs reach the core only through <leeway/...> headers.")
  endif()
endforeach()
