/** The classes and modules that come with Ruby, as far as their ancestry goes. */

export interface CoreNamespace {
  kind: 'class' | 'module'
  superclass: string | null
  /** In call order. */
  includes: string[]
}

const MODULES = `Kernel Comparable Enumerable Errno Math Process Signal GC ObjectSpace Marshal FileTest Warning
  File::Constants IO::WaitReadable IO::WaitWritable Benchmark Digest ERB::Util FileUtils Forwardable Gem JSON MonitorMixin
  Net Observable OpenSSL OpenSSL::SSL Psych SecureRandom Shellwords SingleForwardable Singleton
  Singleton::SingletonClassMethods Timeout TSort URI Zlib`

/** Subclasses by superclass. */
const CLASSES: Record<string, string> = {
  BasicObject: 'Object Delegator',
  Object: `Array Binding Data Dir Encoding Enumerator Exception FalseClass Fiber File::Stat Hash IO MatchData Method
    Module NilClass Numeric Proc Process::Status Ractor Random Range Regexp String Struct Symbol Thread Thread::Mutex
    Thread::Queue Thread::ConditionVariable ThreadGroup Time TracePoint TrueClass UnboundMethod ObjectSpace::WeakMap
    Addrinfo CGI CSV Date ERB Gem::Version IPAddr Logger Logger::Formatter Monitor Net::Protocol OpenStruct OptionParser Pathname Set
    StringIO StringScanner URI::Generic`,
  Module: 'Class Refinement',
  Numeric: 'Integer Float Rational Complex BigDecimal',
  Enumerator: 'Enumerator::Lazy Enumerator::Chain',
  'Thread::Queue': 'Thread::SizedQueue',
  IO: 'File BasicSocket',
  BasicSocket: 'Socket IPSocket UNIXSocket',
  IPSocket: 'TCPSocket UDPSocket',
  TCPSocket: 'TCPServer',
  UNIXSocket: 'UNIXServer',
  Date: 'DateTime',
  Delegator: 'SimpleDelegator Tempfile WeakRef',
  'Net::Protocol': 'Net::HTTP',
  'URI::Generic': 'URI::HTTP',
  'URI::HTTP': 'URI::HTTPS',
  Exception: 'NoMemoryError ScriptError SecurityError SignalException StandardError SystemExit SystemStackError',
  ScriptError: 'LoadError NotImplementedError SyntaxError',
  SignalException: 'Interrupt',
  StandardError: `ArgumentError EncodingError FiberError IOError IndexError LocalJumpError NameError
    NoMatchingPatternError RangeError RegexpError RuntimeError SystemCallError ThreadError TypeError ZeroDivisionError
    Math::DomainError JSON::JSONError OpenSSL::OpenSSLError SocketError URI::Error Zlib::Error`,
  ArgumentError: 'UncaughtThrowError Date::Error IPAddr::Error',
  EncodingError: `Encoding::CompatibilityError Encoding::ConverterNotFoundError Encoding::InvalidByteSequenceError
    Encoding::UndefinedConversionError`,
  IOError: 'EOFError IO::TimeoutError',
  IndexError: 'KeyError StopIteration',
  StopIteration: 'ClosedQueueError',
  NameError: 'NoMethodError',
  NoMatchingPatternError: 'NoMatchingPatternKeyError',
  RangeError: 'FloatDomainError',
  RegexpError: 'Regexp::TimeoutError',
  RuntimeError: 'FrozenError Timeout::Error Psych::Exception OptionParser::ParseError',
  'Timeout::Error': 'Net::OpenTimeout Net::ReadTimeout Net::WriteTimeout',
  'JSON::JSONError': 'JSON::ParserError JSON::GeneratorError',
  'OpenSSL::OpenSSLError': 'OpenSSL::SSL::SSLError',
  'URI::Error': 'URI::InvalidURIError',
  SystemCallError: `EACCES EADDRINUSE EAGAIN EBADF ECONNABORTED ECONNREFUSED ECONNRESET EEXIST EHOSTUNREACH EINTR EINVAL
    EIO EISDIR ENETUNREACH ENOENT ENOMEM ENOSPC ENOTCONN ENOTDIR ENOTEMPTY EPERM EPIPE ESRCH
    ETIMEDOUT`.replace(/\bE/g, 'Errno::E'),
}

/** Includers by module. Where a class includes both, File::Constants comes first in its chain. */
const INCLUDERS: Record<string, string> = {
  Kernel: 'Object',
  'File::Constants': 'IO',
  Comparable: 'Numeric String Symbol Time File::Stat Date IPAddr',
  Enumerable: 'Array Dir Enumerator Hash IO Range Struct ObjectSpace::WeakMap CSV Set StringIO',
}

const words = (text: string): string[] => text.split(/\s+/)

function describeClass(path: string, superclass: string | null): [string, CoreNamespace] {
  const includes = Object.entries(INCLUDERS).filter(([, includers]) => words(includers).includes(path))
  return [path, { kind: 'class', superclass, includes: includes.map(([module]) => module) }]
}

export const CORE: ReadonlyMap<string, CoreNamespace> = new Map([
  describeClass('BasicObject', null),
  ...Object.entries(CLASSES).flatMap(([parent, paths]) => words(paths).map((path) => describeClass(path, parent))),
  ...words(MODULES).map((path): [string, CoreNamespace] => [path, { kind: 'module', superclass: null, includes: [] }]),
])

/** Kernel's private methods, whose aliases are private too. */
export const KERNEL_FUNCTIONS: ReadonlySet<string> = new Set(
  words(`abort at_exit autoload binding caller catch eval exec exit exit! fail fork format gets lambda load loop open p pp
  print printf proc putc puts raise rand require require_relative select sleep spawn sprintf srand system throw trap warn \``),
)
