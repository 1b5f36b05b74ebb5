#include "parser/remote/libcurl.hpp"

#include "parser/remote/shared_library.hpp"
#include "quadrille/error.hpp"

namespace quadrille::remote {
namespace {

Libcurl load_libcurl() {
  const SharedLibrary library({"libcurl.so.4", "libcurl-gnutls.so.4", "libcurl.4.dylib"},
                              "http and https addresses");
  Libcurl curl{};
  library.find(curl.easy_cleanup, "curl_easy_cleanup");
  library.find(curl.easy_getinfo, "curl_easy_getinfo");
  library.find(curl.easy_header, "curl_easy_header");
  library.find(curl.easy_init, "curl_easy_init");
  library.find(curl.easy_setopt, "curl_easy_setopt");
  library.find(curl.easy_strerror, "curl_easy_strerror");
  library.find(curl.free, "curl_free");
  library.find(curl.global_init, "curl_global_init");
  library.find(curl.multi_add_handle, "curl_multi_add_handle");
  library.find(curl.multi_cleanup, "curl_multi_cleanup");
  library.find(curl.multi_info_read, "curl_multi_info_read");
  library.find(curl.multi_init, "curl_multi_init");
  library.find(curl.multi_perform, "curl_multi_perform");
  library.find(curl.multi_poll, "curl_multi_poll");
  library.find(curl.multi_remove_handle, "curl_multi_remove_handle");
  library.find(curl.slist_append, "curl_slist_append");
  library.find(curl.slist_free_all, "curl_slist_free_all");
  library.find(curl.url, "curl_url");
  library.find(curl.url_cleanup, "curl_url_cleanup");
  library.find(curl.url_get, "curl_url_get");
  library.find(curl.url_set, "curl_url_set");
  if (curl.global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) {
    throw IoError("cannot start libcurl");
  }
  return curl;
}

}  // namespace

const Libcurl& libcurl() {
  static const Libcurl loaded = load_libcurl();
  return loaded;
}

}  // namespace quadrille::remote
