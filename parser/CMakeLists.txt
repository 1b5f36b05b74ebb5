add_subdirectory(algebra)
add_subdirectory(sparql)
add_subdirectory(rdf)
add_subdirectory(results)
