leeway_tests(study_tests outlook_test.cpp reference_plans_test.cpp solve_test.cpp sweep_test.cpp)
