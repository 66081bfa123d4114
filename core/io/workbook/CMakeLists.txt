leeway_sources(leeway_core archive.cpp number_format.cpp ods.cpp sheet_choice.cpp table_finder.cpp workbook.cpp
               worksheet.cpp xlsx.cpp xml.cpp)
