leeway_sources(leeway_core chao.cpp history_table.cpp layout.cpp matrix.cpp oplib.cpp roles.cpp stop_table.cpp)
