leeway_sources(leeway_core clock.cpp code_page.cpp columns.cpp numbers.cpp records.cpp source.cpp strings.cpp table.cpp text.cpp words.cpp)
