leeway_sources(leeway_core combine.cpp grid.cpp matrix_shapes.cpp pasting.cpp positions.cpp)
