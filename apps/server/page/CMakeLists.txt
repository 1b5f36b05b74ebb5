# The query page, built into the program: index.html, all of assets/, and parts of CodeMirror.
find_path(QUADRILLE_CODEMIRROR_DIRECTORY lib/codemirror.js PATHS /usr/share/javascript/codemirror
          DOC "CodeMirror 5, as Debian's libjs-codemirror installs it" REQUIRED)

set(paths /)
set(files ${CMAKE_CURRENT_SOURCE_DIR}/index.html)

file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     assets/*.css assets/*.js assets/*.svg)
foreach(asset ${assets})
  list(APPEND paths /${asset})
  list(APPEND files ${CMAKE_CURRENT_SOURCE_DIR}/${asset})
endforeach()

foreach(part lib/codemirror.css lib/codemirror.js mode/sparql/sparql.js addon/comment/comment.js
             addon/edit/closebrackets.js addon/edit/matchbrackets.js addon/hint/show-hint.js)
  list(APPEND paths /assets/codemirror/${part})
  list(APPEND files ${QUADRILLE_CODEMIRROR_DIRECTORY}/${part})
endforeach()

set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} "-DPATHS=${paths}" "-DFILES=${files}" -DOUTPUT=${embedded}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS embed.cmake ${files}
  COMMENT "Embedding the query page"
  VERBATIM)

quadrille_add_module(page)
target_sources(quadrille_page PRIVATE ${embedded})
