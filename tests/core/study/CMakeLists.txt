leeway_tests(outlook_tests outlook_test.cpp)
