# Writes the source that defines embedded_files().
#   cmake -D "PATHS=served path;..." -D "FILES=file;..." -D OUTPUT=source -P embed.cmake
# Each file becomes one string literal, which compiles far faster than a list of numbers.
cmake_minimum_required(VERSION 3.25)

set(entries "")
foreach(path file IN ZIP_LISTS PATHS FILES)
  file(READ ${file} digits HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escapes "${digits}")
  string(APPEND entries "      {\"${path}\", \"${escapes}\"sv},\n")
endforeach()

file(WRITE ${OUTPUT} "#include \"apps/server/page/embedded_files.hpp\"

std::span<const quadrille::server::EmbeddedFile> quadrille::server::embedded_files() {
  using namespace std::string_view_literals;
  static constexpr EmbeddedFile files[] = {
${entries}  };
  return files;
}
")
