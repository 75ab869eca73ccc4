#include "server/client/transfer.h"

#include <curl/curl.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "api/base/version.h"
#include "api/json/error_json.h"
#include "solver/base/flint_compat.h"

enum { CONNECT_SECONDS = 15, SILENT_SECONDS = 300, STATUS_BAD_GATEWAY = 502 };

struct server_link {
    CURL *(*init)(void);
    CURLcode (*set)(CURL *, CURLoption, ...);
    CURLcode (*perform)(CURL *);
    CURLcode (*get)(CURL *, CURLINFO, ...);
    void (*cleanup)(CURL *);
    CURL *handle;
    const char *url;
    char cause[CURL_ERROR_SIZE];
    const server_request *request;
    FILE *out, *refusal; /* a reply goes to one of them, by its status */
};

static bool load_library(server_link *link, critd_error *error) {
    void *library = dlopen("libcurl.so.4", RTLD_NOW);
    if (library == NULL)
        return error_set(error, "unreachable", "Solving on a server needs libcurl: %s.", dlerror());
    link->init = dlsym(library, "curl_easy_init");
    link->set = dlsym(library, "curl_easy_setopt");
    link->perform = dlsym(library, "curl_easy_perform");
    link->get = dlsym(library, "curl_easy_getinfo");
    link->cleanup = dlsym(library, "curl_easy_cleanup");
    bool is_whole = link->init && link->set && link->perform && link->get && link->cleanup;
    link->handle = is_whole ? link->init() : NULL;
    return link->handle != NULL || error_set(error, "unreachable", "libcurl does not start.");
}

static long reply_status(const server_link *link) {
    long status = 0;
    link->get(link->handle, CURLINFO_RESPONSE_CODE, &status);
    return status;
}

static size_t receive(char *bytes, size_t size, size_t count, void *context) {
    server_link *link = context;
    return fwrite(bytes, size, count, reply_status(link) / 100 == 2 ? link->out : link->refusal);
}

static int is_abandoned(void *context, curl_off_t to_receive, curl_off_t received,
                        curl_off_t to_send, curl_off_t sent) {
    (void)to_receive, (void)received, (void)to_send, (void)sent;
    const server_request *request = ((server_link *)context)->request;
    return request->abandon != NULL && *request->abandon;
}

static bool check_address(const char *url, const char *token, critd_error *error) {
    if (strstr(url, "://") != NULL && strncasecmp(url, "http://", 7) != 0 &&
        strncasecmp(url, "https://", 8) != 0)
        return error_set(error, "usage", "A server's address begins with http:// or https://.");
    for (; token != NULL && *token != '\0'; token++)
        if (*token <= ' ')
            return error_set(error, "usage", "CRITD_TOKEN holds a space or a line end.");
    return true;
}

/* Redirects are not followed, so the token goes to no other host. */
server_link *link_open(const char *url, const char *token, critd_error *error) {
    server_link *link = flint_calloc(1, sizeof *link);
    link->url = url;
    if (!check_address(url, token, error) || !load_library(link, error)) {
        flint_free(link);
        return NULL;
    }
    CURL *handle = link->handle;
    link->set(handle, CURLOPT_USERAGENT, "critd/" CRITD_VERSION);
    link->set(handle, CURLOPT_ERRORBUFFER, link->cause);
    link->set(handle, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    link->set(handle, CURLOPT_LOW_SPEED_LIMIT, 1L);
    link->set(handle, CURLOPT_LOW_SPEED_TIME, (long)SILENT_SECONDS);
    link->set(handle, CURLOPT_WRITEFUNCTION, receive);
    link->set(handle, CURLOPT_WRITEDATA, link);
    link->set(handle, CURLOPT_XFERINFOFUNCTION, is_abandoned);
    link->set(handle, CURLOPT_XFERINFODATA, link);
    link->set(handle, CURLOPT_NOPROGRESS, 0L);
    if (getenv("no_proxy") == NULL && getenv("NO_PROXY") == NULL)
        link->set(handle, CURLOPT_NOPROXY, "localhost,127.0.0.1,::1");
    if (getenv("SSL_CERT_FILE") != NULL)
        link->set(handle, CURLOPT_CAINFO, getenv("SSL_CERT_FILE"));
    if (token != NULL && *token != '\0') {
        link->set(handle, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        link->set(handle, CURLOPT_XOAUTH2_BEARER, token);
    }
    return link;
}

void link_close(server_link *link) {
    link->cleanup(link->handle);
    flint_free(link);
}

static json_t *fault(const server_link *link, const char *code, const char *cause) {
    critd_error error;
    error_set(&error, code, "No answer from critd at %s: %s.", link->url, cause);
    return error_to_json(&error, STATUS_BAD_GATEWAY);
}

static CURLcode perform(server_link *link, const server_request *request) {
    size_t base = strlen(link->url);
    while (base > 0 && link->url[base - 1] == '/')
        base--;
    char *address = flint_malloc(base + strlen(request->path) + 1);
    sprintf(address, "%.*s%s", (int)base, link->url, request->path);
    link->set(link->handle, CURLOPT_URL, address);
    flint_free(address);
    link->set(link->handle, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)request->length);
    link->set(link->handle, CURLOPT_POSTFIELDS, request->body);
    link->set(link->handle, request->body != NULL ? CURLOPT_POST : CURLOPT_HTTPGET, 1L);
    link->request = request;
    return link->perform(link->handle);
}

json_t *link_download(server_link *link, const server_request *request, FILE *out) {
    char *refusal = NULL;
    size_t length = 0;
    link->out = out;
    link->refusal = open_memstream(&refusal, &length);
    if (link->refusal == NULL)
        return fault(link, "memory_limit", "there is no memory for it");
    CURLcode outcome = perform(link, request);
    fclose(link->refusal);
    json_t *failure = json_loadb(refusal, length, 0, NULL);
    free(refusal);
    if (json_is_string(json_object_get(failure, "code")))
        return failure;
    json_decref(failure);
    if (outcome != CURLE_OK)
        return fault(link, outcome == CURLE_WRITE_ERROR ? "write_failed" : "unreachable",
                     link->cause);
    long status = reply_status(link);
    snprintf(link->cause, sizeof link->cause, "something else replied, with the status %ld",
             status);
    return status / 100 == 2
               ? NULL
               : fault(link, status >= STATUS_BAD_GATEWAY ? "unreachable" : "bad_reply",
                       link->cause);
}

json_t *link_call(server_link *link, const server_request *request, json_t **reply) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (out == NULL)
        return fault(link, "memory_limit", "there is no memory for it");
    json_t *failure = link_download(link, request, out);
    fclose(out);
    *reply = failure == NULL ? json_loadb(text, length, 0, NULL) : NULL;
    free(text);
    return failure != NULL || *reply != NULL ? failure
                                             : fault(link, "bad_reply", "the reply is not JSON");
}
