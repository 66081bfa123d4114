leeway_sources(leeway_core budget.cpp error.cpp instance.cpp law.cpp plan_order.cpp settings.cpp travel_times.cpp zones.cpp)
