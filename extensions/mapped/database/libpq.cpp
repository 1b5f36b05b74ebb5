#include "extensions/mapped/database/libpq.hpp"

#include "parser/remote/shared_library.hpp"

namespace quadrille::mapped {
namespace {

Libpq load_libpq() {
  const remote::SharedLibrary library({"libpq.so.5", "libpq.5.dylib"}, "PostgreSQL addresses");
  Libpq functions{};
  library.find(functions.cancel, "PQcancel");
  library.find(functions.clear, "PQclear");
  library.find(functions.conninfo_free, "PQconninfoFree");
  library.find(functions.conninfo_parse, "PQconninfoParse");
  library.find(functions.connectdb_params, "PQconnectdbParams");
  library.find(functions.consume_input, "PQconsumeInput");
  library.find(functions.enter_pipeline_mode, "PQenterPipelineMode");
  library.find(functions.error_message, "PQerrorMessage");
  library.find(functions.exit_pipeline_mode, "PQexitPipelineMode");
  library.find(functions.finish, "PQfinish");
  library.find(functions.free_cancel, "PQfreeCancel");
  library.find(functions.get_cancel, "PQgetCancel");
  library.find(functions.get_result, "PQgetResult");
  library.find(functions.getisnull, "PQgetisnull");
  library.find(functions.getlength, "PQgetlength");
  library.find(functions.getvalue, "PQgetvalue");
  library.find(functions.is_busy, "PQisBusy");
  library.find(functions.nfields, "PQnfields");
  library.find(functions.ntuples, "PQntuples");
  library.find(functions.pipeline_sync, "PQpipelineSync");
  library.find(functions.put_copy_data, "PQputCopyData");
  library.find(functions.put_copy_end, "PQputCopyEnd");
  library.find(functions.result_error_field, "PQresultErrorField");
  library.find(functions.result_status, "PQresultStatus");
  library.find(functions.send_prepare, "PQsendPrepare");
  library.find(functions.send_query, "PQsendQuery");
  library.find(functions.send_query_params, "PQsendQueryParams");
  library.find(functions.send_query_prepared, "PQsendQueryPrepared");
  library.find(functions.set_notice_processor, "PQsetNoticeProcessor");
  library.find(functions.socket, "PQsocket");
  library.find(functions.status, "PQstatus");
  return functions;
}

}  // namespace

const Libpq& libpq() {
  static const Libpq loaded = load_libpq();
  return loaded;
}

}  // namespace quadrille::mapped
