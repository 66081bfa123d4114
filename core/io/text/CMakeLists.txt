leeway_sources(leeway_core columns.cpp numbers.cpp records.cpp strings.cpp table.cpp text.cpp words.cpp)
