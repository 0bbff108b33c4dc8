package jsonfile

import (
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Kind is the shape of a JSON value.
type Kind int8

// The kinds.
const (
	Scalar Kind = iota
	Object
	Array
)

// Node is a JSON value with the order and any repeats of its names kept.
type Node struct {
	text.Field // the name in the parent object, and a scalar's value
	Kind       Kind
	Children   []Node
}

// ReadTree reads a small file whole.
func ReadTree(f source.File) (Node, bool) {
	var root Node
	ok := Read(f, root.Decode)
	return root, ok
}

// Decode reads the next value into the node.
func (n *Node) Decode(d Decoder) (err error) {
	child := func(name []byte) error {
		n.Children = append(n.Children, Node{Field: text.Field{Name: text.Clean(string(name))}})
		return n.Children[len(n.Children)-1].Decode(d)
	}
	switch d.PeekKind() {
	case '{':
		n.Kind = Object
		return d.Members(child)
	case '[':
		n.Kind = Array
		return d.Items(func() error { return child(nil) })
	default:
		n.Value, err = d.Value()
		return err
	}
}

// Child returns the first member with a name, in any spelling, or else an empty scalar.
func (n Node) Child(name string) Node {
	for _, c := range n.Children {
		if text.Key(c.Name) == text.Key(name) {
			return c
		}
	}
	return Node{}
}

// Absent reports whether the value is missing, null or empty text.
func (n Node) Absent() bool { return n.Kind == Scalar && n.Empty() }
