leeway_sources(leeway_core checker.cpp delay_sum.cpp law_table.cpp route_delays.cpp shared_factor.cpp spread.cpp)
