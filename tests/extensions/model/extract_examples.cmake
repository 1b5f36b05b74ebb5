# cmake -D PAGE=page.md -D PROGRAM=program.cpp -P extract_examples.cmake
# Makes a program of a page's C++ examples. The first is at file scope, and the others are main().
file(READ ${PAGE} rest)
set(program "#undef NDEBUG\n#include <cassert>\n")
set(opening_of_main "int main() {\n")
set(fence "```cpp\n")
string(LENGTH "${fence}" fence_length)

string(FIND "${rest}" "${fence}" start)
while(start GREATER_EQUAL 0)
  math(EXPR start "${start} + ${fence_length}")
  string(SUBSTRING "${rest}" ${start} -1 rest)
  string(FIND "${rest}" "```" length)
  string(SUBSTRING "${rest}" 0 ${length} example)
  string(APPEND program "${example}${opening_of_main}")
  set(opening_of_main "")
  string(FIND "${rest}" "${fence}" start)
endwhile()
file(WRITE ${PROGRAM} "${program}}\n")
