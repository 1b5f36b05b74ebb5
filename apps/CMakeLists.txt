add_subdirectory(notation)
add_subdirectory(cli)
