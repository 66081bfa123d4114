leeway_tests(survival_tests curve_test.cpp fit_test.cpp pooled_test.cpp reference_fit_test.cpp)
