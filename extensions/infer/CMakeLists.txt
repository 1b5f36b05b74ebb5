quadrille_add_module(infer FOLDERS language evaluation rewriting
                     USES quadrille::quadrille EXPAT::EXPAT PkgConfig::xxHash)
# Linking the library is enough to keep inferences current, even in a program that never calls it.
target_link_options(quadrille_infer INTERFACE LINKER:--undefined=quadrille_infer_is_linked)

file(GLOB rule_files CONFIGURE_DEPENDS rules/*.rules)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rule_files})
set(entries "")
foreach(file ${rule_files})
  get_filename_component(name ${file} NAME_WE)
  file(READ ${file} text)
  string(APPEND entries "      {\"${name}\", R\"rules(${text})rules\"},\n")
endforeach()
configure_file(language/shipped_texts.cpp.in shipped_texts.cpp @ONLY)
target_sources(quadrille_infer PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/shipped_texts.cpp)
