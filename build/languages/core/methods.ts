/** The public methods of the core classes that gems most often inherit from, as of Ruby 3.1, without those they inherit. */
const NAMES = {
  Object: `! != !~ <=> == === =~ __id__ __send__ class clone define_singleton_method display dup enum_for eql?
    equal? extend freeze frozen? hash inspect instance_eval instance_exec instance_of? instance_variable_defined?
    instance_variable_get instance_variable_set instance_variables is_a? itself kind_of? method methods nil? object_id
    private_methods protected_methods public_method public_methods public_send remove_instance_variable respond_to?
    send singleton_class singleton_method singleton_methods taint tainted? tap then to_enum to_s trust untaint untrust
    untrusted? yield_self`,
  Module: `< <= > >= alias_method ancestors attr attr_accessor attr_reader attr_writer autoload autoload?
    class_eval class_exec class_variable_defined? class_variable_get class_variable_set class_variables const_defined?
    const_get const_missing const_set const_source_location constants define_method deprecate_constant include
    include? included_modules initialize instance_method instance_methods method_defined? module_eval module_exec name
    prepend private_class_method private_constant private_instance_methods private_method_defined?
    protected_instance_methods protected_method_defined? public_class_method public_constant public_instance_method
    public_instance_methods public_method_defined? remove_class_variable remove_method singleton_class? undef_method`,
  Class: `allocate new subclasses superclass`,
  Comparable: `< <= > >= between? clamp`,
  Enumerable: `all? any? chain chunk chunk_while collect collect_concat compact count cycle detect drop drop_while
    each_cons each_entry each_slice each_with_index each_with_object entries filter filter_map find find_all
    find_index first flat_map grep grep_v group_by include? inject lazy map max max_by member? min min_by minmax
    minmax_by none? one? partition reduce reject reverse_each select slice_after slice_before slice_when sort sort_by
    sum take take_while tally to_a to_h uniq zip`,
  Exception: `backtrace backtrace_locations cause exception full_message initialize message set_backtrace`,
  Struct: `[] []= deconstruct deconstruct_keys dig each each_pair initialize length members size values
    values_at`,
  Array: `& * + - << [] []= append assoc at bsearch bsearch_index clear collect! combination compact! concat
    deconstruct delete delete_at delete_if difference dig each each_index empty? fetch fill filter! flatten flatten!
    index initialize insert intersect? intersection join keep_if last length map! pack permutation pop prepend product
    push rassoc reject! repeated_combination repeated_permutation replace reverse reverse! rindex rotate rotate!
    sample select! shift shuffle shuffle! size slice slice! sort! sort_by! to_ary transpose union uniq! unshift
    values_at |`,
  Hash: `< <= > >= [] []= assoc clear compact! compare_by_identity compare_by_identity? deconstruct_keys default
    default= default_proc default_proc= delete delete_if dig each each_key each_pair each_value empty? except fetch
    fetch_values filter! flatten has_key? has_value? initialize invert keep_if key key? keys length merge merge!
    rassoc rehash reject! replace select! shift size slice store to_hash to_proc transform_keys transform_keys!
    transform_values transform_values! update value? values values_at`,
  String: `% * + +@ -@ << [] []= ascii_only? b bytes bytesize byteslice capitalize capitalize! casecmp casecmp?
    center chars chomp chomp! chop chop! chr clear codepoints concat count crypt delete delete! delete_prefix
    delete_prefix! delete_suffix delete_suffix! downcase downcase! dump each_byte each_char each_codepoint
    each_grapheme_cluster each_line empty? encode encode! encoding end_with? force_encoding getbyte grapheme_clusters
    gsub gsub! hex include? index initialize insert intern length lines ljust lstrip lstrip! match match? next next!
    oct ord partition prepend replace reverse reverse! rindex rjust rpartition rstrip rstrip! scan scrub scrub!
    setbyte size slice slice! split squeeze squeeze! start_with? strip strip! sub sub! succ succ! sum swapcase
    swapcase! to_c to_f to_i to_r to_str to_sym tr tr! tr_s tr_s! undump unicode_normalize unicode_normalize!
    unicode_normalized? unpack unpack1 upcase upcase! upto valid_encoding?`,
}

export const CORE_METHODS = new Map(Object.entries(NAMES).map(([path, names]) => [path, names.split(/\s+/)]))
