# Writes PAGE from TEMPLATE, with the options as PROGRAM's --help gives them, so that the two cannot disagree.

function(ask_for_help result)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${help}" PARENT_SCOPE)
endfunction()

# An option is indented by two spaces; its text follows after a gap, or on the next line. The rest is dropped.
function(options_as_roff result)
  ask_for_help(text ${ARGN})
  string(REPLACE "\\" "\\e" text "${text}")
  string(REGEX REPLACE " *\n   +" "  " text "${text}")
  string(REGEX REPLACE "\n[^ \n][^\n]*" "" text "\n${text}")
  string(REGEX REPLACE "\n  (([^ \n]| [^ \n])+)  +([^\n]*)" "\n.TP\n\\\\fB\\1\\\\fR\n\\\\&\\3" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REGEX REPLACE "\n\n+" "\n" text "${text}")
  string(STRIP "${text}" text)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# @OPTIONS@ stands for the program's own options, and @OPTIONS_solve@ for those of that subcommand.
file(READ ${TEMPLATE} template)
string(REGEX MATCHALL "OPTIONS_[a-z]+" placeholders "${template}")
foreach(placeholder ${placeholders})
  string(REPLACE OPTIONS_ "" subcommand ${placeholder})
  options_as_roff(${placeholder} ${subcommand})
endforeach()
options_as_roff(OPTIONS)
configure_file(${TEMPLATE} ${PAGE} @ONLY)
