# What the core library needs. A part that can be switched off finds its own.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Boost 1.81 REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
find_package(EXPAT REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc data)

pkg_check_modules(RocksDB REQUIRED IMPORTED_TARGET rocksdb>=7.8)
pkg_check_modules(LZ4 REQUIRED IMPORTED_TARGET liblz4)
pkg_check_modules(Serd REQUIRED IMPORTED_TARGET serd-0)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(Zstd REQUIRED IMPORTED_TARGET libzstd)
# Stores hold XXH3 hashes, whose values are fixed since 0.8.
pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET libxxhash>=0.8)
