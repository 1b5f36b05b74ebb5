// The loadable extension. It adds one SQL function, quadrille_attach(STORE [, SCHEMA]).

#include <filesystem>
#include <map>

#include "extensions/sql/sqlite/attachment.hpp"
#include "rdf/ascii.hpp"

SQLITE_EXTENSION_INIT1

namespace quadrille::sql {
namespace {

/// The stores of one connection.
class AttachedStores {
 public:
  /// Attaches a store, or brings its tables up to date, and returns their number.
  std::size_t attach(sqlite3* database, const std::string& path, const std::string& schema) {
    if (sqlite3_get_autocommit(database) == 0) {
      throw RequestError("cannot attach a store within a transaction");
    }
    const std::filesystem::path whole_path = std::filesystem::weakly_canonical(path);
    const bool has_schema = sqlite3_txn_state(database, schema.c_str()) >= 0;
    Attached& attached = by_schema_[schema];
    if (!has_schema || attached.attachment == nullptr) {
      StoreSource source(path, {});
      prepare_schema(database, schema, has_schema);
      attached = {whole_path, Attachment::create(database, schema, std::move(source))};
    } else if (attached.path != whole_path) {
      throw RequestError("the schema " + schema + " already has the store " +
                         attached.path.string() + "; name another as a second argument");
    }
    attached.attachment->refresh();
    return attached.attachment->definitions().size();
  }

 private:
  struct Attached {
    std::filesystem::path path;
    std::shared_ptr<Attachment> attachment;
  };

  static void prepare_schema(sqlite3* database, const std::string& schema, bool exists) {
    if (!exists) {
      run_statement(database, "ATTACH ':memory:' AS " + quoted_name(schema));
    } else if (const char* file = sqlite3_db_filename(database, schema.c_str());
               file != nullptr && *file != '\0') {
      throw RequestError("the schema " + schema + " is a file, which cannot hold a store's tables");
    }
  }

  std::map<std::string, Attached> by_schema_;
};

std::string text_argument(sqlite3_value* argument) {
  const Value value = read_value(argument);
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr || text->empty() || text->find('\0') != std::string::npos) {
    throw RequestError("quadrille_attach takes a store's path and, if wanted, a schema's name");
  }
  return *text;
}

void attach_function(sqlite3_context* context, int count, sqlite3_value** arguments) noexcept {
  try {
    if (count < 1 || count > 2) {
      throw RequestError("quadrille_attach takes one or two arguments");
    }
    const std::string schema = count == 2 ? rdf::to_lower(text_argument(arguments[1])) : "temp";
    const std::size_t tables =
        static_cast<AttachedStores*>(sqlite3_user_data(context))
            ->attach(sqlite3_context_db_handle(context), text_argument(arguments[0]), schema);
    sqlite3_result_int64(context, static_cast<sqlite3_int64>(tables));
  } catch (const std::exception& failure) {
    sqlite3_result_error(context, failure.what(), -1);
  }
}

}  // namespace
}  // namespace quadrille::sql

/// SQLite derives this name from the file's.
extern "C" int sqlite3_quadrillesqlite_init(sqlite3* database, char** message,
                                            const sqlite3_api_routines* routines) {
  using quadrille::sql::AttachedStores;
  SQLITE_EXTENSION_INIT2(routines)
  constexpr int oldest_version = 3'038'000;
  if (sqlite3_libversion_number() < oldest_version) {
    *message =
        sqlite3_mprintf("Quadrille needs SQLite 3.38 or newer, not %s", sqlite3_libversion());
    return SQLITE_ERROR;
  }
  // Being direct-only keeps a view or a trigger in someone else's database from opening files.
  return sqlite3_create_function_v2(database, "quadrille_attach", -1,
                                    SQLITE_UTF8 | SQLITE_DIRECTONLY, new AttachedStores(),
                                    quadrille::sql::attach_function, nullptr, nullptr,
                                    [](void* held) { delete static_cast<AttachedStores*>(held); });
}
