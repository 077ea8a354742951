// What generated Go calls: the twin of runtime.ts and values.ts, for Go 1.18 and later.
// Every file carries its own copy, in which `_T` is a name that no other file of the package has.

export const IMPORTS = ["bytes", "log", "math", "reflect", "runtime", "strconv", "strings", "sync", "unicode/utf16"];

export const runtimeNamed = (type: string, maxDepth: number): string =>
  RUNTIME.replace(/\b_T(?![a-z])/g, type).replaceAll("MAX_DEPTH", String(maxDepth));

const RUNTIME = `// The runtime

// _T is one context on the stack, with the state of the template that reads it.
type _T struct {
	buf    *bytes.Buffer
	value  reflect.Value
	outer  *_T
	indent string
	depth  int
	blocks []_T_block
	// Set once a recursion has gone too deep. Stopping only that branch could still take time without end.
	stopped *bool
}

// _T_block is a block that a parent tag passes, with the blocks in force where it was written.
type _T_block struct {
	name   string
	render func(*_T)
	blocks []_T_block
}

// _T_member is the index of a field or, where that is nil, of a method.
type _T_member struct {
	field  []int
	method int
}

var _T_members sync.Map

var _T_escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\\"", "&quot;", "'", "&#39;")

func _T_render(buf *bytes.Buffer, data any, template func(*_T)) {
	c := &_T{buf: buf, stopped: new(bool)}
	c.value = c.resolve(reflect.ValueOf(data))
	template(c)
}

func (c *_T) write(text string) {
	c.buf.WriteString(text)
}

func (c *_T) raw(value reflect.Value) {
	c.buf.WriteString(c.text(value, 0))
}

func (c *_T) escaped(value reflect.Value) {
	_T_escaper.WriteString(c.buf, c.text(value, 0))
}

func (c *_T) section(value reflect.Value, render func(*_T)) {
	if !c.truthy(value) {
		return
	}
	inner := *c
	inner.outer, inner.value = c, value
	if !c.isList(value) {
		render(&inner)
		return
	}
	for i := 0; i < value.Len(); i++ {
		inner.value = c.resolve(value.Index(i))
		render(&inner)
	}
}

// include renders a partial or a parent.
func (c *_T) include(render func(*_T), indent string, blocks ..._T_block) {
	if render == nil || !c.mayDescend(c.depth) {
		return
	}
	inner := *c
	inner.indent, inner.depth = indent, c.depth+1
	if len(blocks) > 0 {
		inner.blocks = append(blocks, c.blocks...)
	}
	render(&inner)
}

func (c *_T) override(name string, render func(*_T)) _T_block {
	return _T_block{name, render, c.blocks}
}

// overridden renders the outermost override of a block, if there is one.
func (c *_T) overridden(name, indent string) bool {
	for i := len(c.blocks) - 1; i >= 0; i-- {
		if block := c.blocks[i]; block.name == name {
			inner := *c
			inner.indent, inner.blocks = indent, block.blocks
			block.render(&inner)
			return true
		}
	}
	return false
}

func (c *_T) mayDescend(depth int) bool {
	if depth >= MAX_DEPTH && !*c.stopped {
		*c.stopped = true
		log.Print("mustache: partials or data are nested too deeply, so the output is cut short")
	}
	return !*c.stopped
}

// find looks up a dotted name. A value that is absent or nil is the zero Value.
func (c *_T) find(first string, rest ...string) reflect.Value {
	var value reflect.Value
	for at, found := c, false; at != nil && !found; at = at.outer {
		value, found = c.member(at.value, first)
	}
	for _, key := range rest {
		if value = c.resolve(value); value.Kind() == reflect.String {
			if unit, found := c.stringMember(value.String(), key); found {
				value = unit
				continue
			}
		}
		value, _ = c.member(value, key)
	}
	return c.resolve(value)
}

// resolve follows pointers and interfaces to what they hold.
func (c *_T) resolve(value reflect.Value) reflect.Value {
	for depth := 0; value.Kind() == reflect.Pointer || value.Kind() == reflect.Interface; depth++ {
		if depth == MAX_DEPTH {
			return reflect.Value{}
		}
		value = value.Elem()
	}
	if kind := value.Kind(); kind == reflect.Func || kind == reflect.Chan || kind == reflect.Map && value.IsNil() {
		return reflect.Value{}
	}
	return value
}

func (c *_T) member(holder reflect.Value, key string) (reflect.Value, bool) {
	switch holder.Kind() {
	case reflect.Invalid:
		return holder, false
	case reflect.Map:
		if value, found := c.entry(holder, key); found {
			return value, true
		}
	case reflect.Slice, reflect.Array:
		if key == "length" {
			return reflect.ValueOf(holder.Len()), true
		}
		if i, found := c.index(key, holder.Len()); found {
			return holder.Index(i), true
		}
	}
	member, found := c.membersOf(holder.Type())[key]
	if !found {
		return reflect.Value{}, false
	}
	if member.field == nil {
		return c.call(holder, member.method), true
	}
	field, err := holder.FieldByIndexErr(member.field)
	return field, err == nil
}

func (c *_T) entry(holder reflect.Value, key string) (reflect.Value, bool) {
	if plain, ok := holder.Interface().(map[string]any); ok {
		value, found := plain[key]
		return reflect.ValueOf(value), found
	}
	typed, keyType := reflect.ValueOf(key), holder.Type().Key()
	if !typed.CanConvert(keyType) {
		return reflect.Value{}, false
	}
	value := holder.MapIndex(typed.Convert(keyType))
	return value, value.IsValid()
}

// stringMember counts as JavaScript does.
func (c *_T) stringMember(text, key string) (reflect.Value, bool) {
	units := utf16.Encode([]rune(text))
	if i, found := c.index(key, len(units)); found {
		return reflect.ValueOf(string(rune(units[i]))), true
	}
	return reflect.ValueOf(len(units)), key == "length"
}

func (c *_T) index(key string, length int) (int, bool) {
	if key == "" || key[0] < '0' || key[0] > '9' {
		return 0, false
	}
	i, err := strconv.Atoi(key)
	return i, err == nil && i < length && strconv.Itoa(i) == key
}

// membersOf gives a type's exported fields by name and by json tag, and the methods that give a value.
func (c *_T) membersOf(holder reflect.Type) map[string]_T_member {
	if known, ok := _T_members.Load(holder); ok {
		return known.(map[string]_T_member)
	}
	members := map[string]_T_member{}
	pointer, errorType := reflect.PointerTo(holder), reflect.TypeOf(new(error)).Elem()
	for i := 0; i < pointer.NumMethod(); i++ {
		method := pointer.Method(i)
		results := method.Type.NumOut()
		if method.Type.NumIn() == 1 && (results == 1 || results == 2 && method.Type.Out(1) == errorType) {
			members[method.Name] = _T_member{method: i}
		}
	}
	if holder.Kind() == reflect.Struct {
		tagged := map[string][]int{}
		for _, field := range reflect.VisibleFields(holder) {
			if !field.IsExported() {
				continue
			}
			members[field.Name] = _T_member{field: field.Index}
			tag, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if other, taken := tagged[tag]; tag != "" && tag != "-" && (!taken || len(field.Index) < len(other)) {
				tagged[tag] = field.Index
			}
		}
		for tag, index := range tagged {
			members[tag] = _T_member{field: index}
		}
	}
	_T_members.Store(holder, members)
	return members
}

// call gives a method's result, or nothing if it returns an error or meets a nil pointer.
func (c *_T) call(holder reflect.Value, method int) (result reflect.Value) {
	defer func() {
		cause := recover()
		if err, ok := cause.(runtime.Error); cause != nil && !(ok && strings.Contains(err.Error(), "nil pointer")) {
			panic(cause)
		}
	}()
	if !holder.CanAddr() {
		copied := reflect.New(holder.Type()).Elem()
		copied.Set(holder)
		holder = copied
	}
	if results := holder.Addr().Method(method).Call(nil); len(results) == 1 || results[1].IsNil() {
		result = results[0]
	}
	return result
}

func (c *_T) isList(value reflect.Value) bool {
	return value.Kind() == reflect.Array || value.Kind() == reflect.Slice && value.Type().Elem().Kind() != reflect.Uint8
}

func (c *_T) truthy(value reflect.Value) bool {
	switch value.Kind() {
	case reflect.Invalid:
		return false
	case reflect.Map, reflect.Struct:
		return true
	case reflect.Slice, reflect.Array:
		return value.Len() > 0
	case reflect.Float32, reflect.Float64:
		return value.Float() != 0 && !math.IsNaN(value.Float())
	case reflect.String:
		if value.Type().String() == "json.Number" {
			number, _ := strconv.ParseFloat(value.String(), 64)
			return number != 0
		}
	}
	return !value.IsZero()
}

func (c *_T) text(value reflect.Value, depth int) string {
	if !value.IsValid() {
		return ""
	}
	if value.Kind() == reflect.Struct || value.Type().PkgPath() != "" {
		for _, name := range [...]string{"Error", "String"} {
			if member, found := c.membersOf(value.Type())[name]; found && member.field == nil {
				if text := c.call(value, member.method); text.Kind() == reflect.String {
					return text.String()
				} else if !text.IsValid() {
					return ""
				}
			}
		}
	}
	switch {
	case value.Kind() == reflect.String:
		return value.String()
	case value.Kind() == reflect.Bool:
		return strconv.FormatBool(value.Bool())
	case value.CanInt():
		return strconv.FormatInt(value.Int(), 10)
	case value.CanUint():
		return strconv.FormatUint(value.Uint(), 10)
	case value.CanFloat():
		return c.numberText(value.Float(), value.Type().Bits())
	case c.isList(value):
		items := make([]string, 0, value.Len())
		for i := 0; i < value.Len() && c.mayDescend(depth); i++ {
			items = append(items, c.text(c.resolve(value.Index(i)), depth+1))
		}
		return strings.Join(items, ",")
	case value.Kind() == reflect.Slice:
		return string(value.Bytes())
	}
	return "[object Object]"
}

// numberText spells a number as JavaScript does.
func (c *_T) numberText(number float64, bits int) string {
	size := math.Abs(number)
	switch {
	case size == 0:
		return "0"
	case math.IsInf(number, 1):
		return "Infinity"
	case math.IsInf(number, -1):
		return "-Infinity"
	case size < 1e-6 || size >= 1e21:
		return strings.Replace(strconv.FormatFloat(number, 'e', -1, bits), "e-0", "e-", 1)
	}
	return strconv.FormatFloat(number, 'f', -1, bits)
}

// partialName is the name that a value gives to a dynamic partial.
func (c *_T) partialName(value reflect.Value) string {
	if !c.truthy(value) {
		return ""
	}
	return c.text(value, 0)
}
`;
