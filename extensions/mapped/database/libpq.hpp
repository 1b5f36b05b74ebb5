#pragma once

#include <libpq-fe.h>

namespace quadrille::mapped {

/// The functions of libpq. It is loaded when first needed, since with its dependencies for Kerberos
/// and LDAP it would otherwise slow every start of a program.
struct Libpq {
  decltype(&PQcancel) cancel;
  decltype(&PQclear) clear;
  decltype(&PQconninfoFree) conninfo_free;
  decltype(&PQconninfoParse) conninfo_parse;
  decltype(&PQconnectdbParams) connectdb_params;
  decltype(&PQconsumeInput) consume_input;
  decltype(&PQenterPipelineMode) enter_pipeline_mode;
  decltype(&PQerrorMessage) error_message;
  decltype(&PQexitPipelineMode) exit_pipeline_mode;
  decltype(&PQfinish) finish;
  decltype(&PQfreeCancel) free_cancel;
  decltype(&PQgetCancel) get_cancel;
  decltype(&PQgetResult) get_result;
  decltype(&PQgetisnull) getisnull;
  decltype(&PQgetlength) getlength;
  decltype(&PQgetvalue) getvalue;
  decltype(&PQisBusy) is_busy;
  decltype(&PQnfields) nfields;
  decltype(&PQntuples) ntuples;
  decltype(&PQpipelineSync) pipeline_sync;
  decltype(&PQputCopyData) put_copy_data;
  decltype(&PQputCopyEnd) put_copy_end;
  decltype(&PQresultErrorField) result_error_field;
  decltype(&PQresultStatus) result_status;
  decltype(&PQsendPrepare) send_prepare;
  decltype(&PQsendQuery) send_query;
  decltype(&PQsendQueryParams) send_query_params;
  decltype(&PQsendQueryPrepared) send_query_prepared;
  decltype(&PQsetNoticeProcessor) set_notice_processor;
  decltype(&PQsocket) socket;
  decltype(&PQstatus) status;
};

/// Safe on any thread. Throws IoError if the library is not installed.
const Libpq& libpq();

}  // namespace quadrille::mapped
