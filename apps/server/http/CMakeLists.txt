quadrille_add_module(http USES fmt::fmt Boost::headers ZLIB::ZLIB Threads::Threads)
# Beast is slow to compile, so a change in another file should not compile it again.
set_source_files_properties(request_reader.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
