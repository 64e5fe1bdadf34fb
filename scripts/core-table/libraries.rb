# The libraries that come with Ruby, by what is required to load each.
LIBRARIES = %w[
  abbrev base64 benchmark bigdecimal bigdecimal/math bigdecimal/util cgi/escape coverage csv date delegate did_you_mean
  digest digest/bubblebabble digest/md5 digest/rmd160 digest/sha1 digest/sha2 erb etc fcntl fileutils find forwardable
  io/console io/console/size io/nonblock io/wait ipaddr json kconv logger monitor mutex_m net/http net/protocol nkf
  objspace observer open-uri open3 openssl optparse ostruct pathname pp prettyprint pstore psych pty random/formatter
  rbconfig resolv ripper rubygems securerandom shellwords singleton socket stringio strscan tempfile time timeout tmpdir
  tsort uri weakref yaml yaml/store zlib
].freeze
