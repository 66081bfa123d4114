leeway_sources(leeway_core budget.cpp editing.cpp error.cpp fleet.cpp instance.cpp law.cpp leg_times.cpp plan_order.cpp schedule.cpp
   settings.cpp travel_times.cpp zones.cpp)
