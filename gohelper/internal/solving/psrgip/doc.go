// Package psrgip is the heuristic of Banerjee, Sen and Mukhopadhyay, arXiv:2509.13227: preferential
// selection of routes from decision trees, then generation, integration and perturbation.
// Section numbers in comments are the paper's. docs/psr-gip.md lists the choices that its text left open.
//
// A main iteration (iteration.go) goes through these stages:
//
//	Preference    tree, hyperparameters, score, transshipment, preference   5.1, S3.1
//	Generation    element, split, simultaneous, port, causality             5.2, S3.2
//	Integration   portion, logic, allocation, matching, integration         5.3, S3.3
//	Timing        cluster, timing, waiting                                  5.3.1, S3.3.7
//	Perturbation  perturbation                                              5.4
//
// A store is a warehouse or a relief centre, the paper's primary resource vertex.
// Its stock is, for a relief centre, the capacity that is left.
package psrgip
