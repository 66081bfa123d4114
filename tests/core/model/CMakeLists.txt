leeway_tests(model_tests cores_test.cpp setting_table_test.cpp leg_times_test.cpp plan_order_test.cpp travel_times_test.cpp validation_test.cpp)
