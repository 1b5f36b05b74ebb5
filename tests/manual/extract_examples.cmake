# cmake -D PAGE=page.md -D PROGRAM=program.cpp -P extract_examples.cmake
# Makes a program of a page's C++ examples. Of several, the first is at file scope and the others
# are main(). One alone is the body of main(), unless it has a main() of its own.
file(READ ${PAGE} rest)
set(fence "```cpp\n")
string(LENGTH "${fence}" fence_length)

set(count 0)
string(FIND "${rest}" "${fence}" start)
while(start GREATER_EQUAL 0)
  math(EXPR start "${start} + ${fence_length}")
  string(SUBSTRING "${rest}" ${start} -1 rest)
  string(FIND "${rest}" "```" length)
  string(SUBSTRING "${rest}" 0 ${length} example)
  if(count EQUAL 0)
    set(first "${example}")
  else()
    string(APPEND others "${example}")
  endif()
  math(EXPR count "${count} + 1")
  string(FIND "${rest}" "${fence}" start)
endwhile()

if(count GREATER 1)
  set(program "${first}int main() {\n${others}}\n")
elseif(first MATCHES "int main\\(")
  set(program "${first}")
else()
  string(REGEX MATCH "^(#include[^\n]*\n)*(.*)$" parts "${first}")
  set(body "${CMAKE_MATCH_2}")
  string(REPLACE "${body}" "" includes "${first}")
  set(program "#include <cstdlib>\n#include <iostream>\n#include <quadrille/quadrille.hpp>\n")
  string(APPEND program "${includes}int main() {\n${body}}\n")
endif()

# The test's own server stands in for the endpoint of the examples.
string(REPLACE "\"https://example.org/sparql\"" "std::getenv(\"ENDPOINT\")" program "${program}")
file(WRITE ${PROGRAM} "#undef NDEBUG\n#include <cassert>\n${program}")
